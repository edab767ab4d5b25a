import { computed, type ComputedRef } from 'vue'
import { useTheme } from '../services/theme.ts'
import { paletteFor, type Palette } from './colours.ts'

export function usePalette(): ComputedRef<Palette> {
  const theme = useTheme()
  return computed(() => paletteFor(theme.dark))
}
