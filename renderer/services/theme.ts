import { defineStore } from 'pinia'
import { computed, ref, watchSyncEffect } from 'vue'
import { recall, remember } from './storage.ts'

export const themeChoices = ['light', 'dark', 'system'] as const
export type ThemeChoice = (typeof themeChoices)[number]

/** The present value of a design token such as `--accent`, for drawing on a canvas. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim()
}

export const useTheme = defineStore('theme', () => {
  const system = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(system.matches)
  system.addEventListener('change', () => (systemIsDark.value = system.matches))

  const choice = ref(themeChoices.find((name) => name === recall('theme')) ?? 'system')
  const dark = computed(() =>
    choice.value === 'system' ? systemIsDark.value : choice.value === 'dark',
  )

  // Synchronous, so that whoever watches `dark` already reads the new tokens.
  watchSyncEffect(() => {
    document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'
    remember('theme', choice.value)
  })

  return { choice, dark, token }
})
