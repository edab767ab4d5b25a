import { defineStore } from 'pinia'
import { computed, ref } from 'vue'

export const pageNames = [
  'samples',
  'design',
  'simulate',
  'live',
  'runs',
  'plots',
  'measurements',
  'fits',
  'manual',
  'trash',
] as const
export type PageName = (typeof pageNames)[number]

export const isPageName = (name: string): name is PageName => pageNames.includes(name as PageName)

/** The page shown and what it shows, mirrored in the address so that Back and reload work. */
export const useNavigation = defineStore('navigation', () => {
  const addressed = ref<PageName>()
  /** What is shown while the address names no page. */
  const home = ref<PageName>('runs')
  const page = computed(() => addressed.value ?? home.value)
  /** Where to go once another project has opened. */
  const inNextProject = ref<PageName>()
  const params = ref<Record<string, string>>({})

  function readAddress(): void {
    const [name, query] = location.hash.replace(/^#\/?/, '').split('?')
    addressed.value = isPageName(name) ? name : undefined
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
  return { page, home, inNextProject, params, go }
})
