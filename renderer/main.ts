import './services/no-eval.ts'
import '@fontsource-variable/inter'
import './ui/tokens.css'
import './ui/base.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppShell from './app/AppShell.vue'
import { connectionFault } from './services/lab.ts'
import { useToasts } from './services/toasts.ts'

const app = createApp(AppShell).use(createPinia())

// A button that fails in silence looks as if it had worked. A lost connection has its banner.
app.config.errorHandler = (error) => {
  console.error(error)
  if (!connectionFault.value) useToasts().error(error)
}
app.mount('#app')
