import { defineStore } from 'pinia'
import { ref } from 'vue'

export const pageNames = [
  'design',
  'simulate',
  'live',
  'runs',
  'plots',
  'measurements',
  'fits',
  'manual',
] as const
export type PageName = (typeof pageNames)[number]

export const isPageName = (name: string): name is PageName => pageNames.includes(name as PageName)

/** The page shown and what it shows, mirrored in the address so that Back and reload work. */
export const useNavigation = defineStore('navigation', () => {
  const page = ref<PageName>('runs')
  const params = ref<Record<string, string>>({})

  function readAddress(): void {
    const [name, query] = location.hash.replace(/^#\/?/, '').split('?')
    page.value = isPageName(name) ? name : 'runs'
    params.value = Object.fromEntries(new URLSearchParams(query))
  }

  function go(to: PageName, parameters: Record<string, string> = {}): void {
    const query = new URLSearchParams(parameters).toString()
    const hash = `#/${to}${query && `?${query}`}`
    if (hash !== location.hash) history.pushState(null, '', hash)
    readAddress()
  }

  addEventListener('popstate', readAddress)
  readAddress()
  return { page, params, go }
})
