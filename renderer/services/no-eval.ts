import { config } from 'zod'

// zod probes for `eval` as schemas are made, which the content security policy reports.
config({ jitless: true })
