import '../services/no-eval.ts'
import { assess } from './assess.ts'

onmessage = ({ data }: MessageEvent<string>) => postMessage(assess(JSON.parse(data)))
