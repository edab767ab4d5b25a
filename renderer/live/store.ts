import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { plainSettings, settingsOfStudy } from './settings.ts'

/** The live view's controls, which keep their places until the study changes. */
export const useLiveControls = defineStore('live', () => {
  const settings = ref(plainSettings())
  /** Simulated time per second, as a power of ten. */
  const pace = ref(1)
  /** The study that the settings came from. A design has none. */
  const source = shallowRef<object>()
  const isFaulty = ref(false)

  function open(study: object | undefined): void {
    if (study === source.value) return
    const own = study && settingsOfStudy(study)
    source.value = study
    isFaulty.value = Boolean(study && !own)
    settings.value = own ?? plainSettings()
  }
  return { settings, pace, isFaulty, open }
})
