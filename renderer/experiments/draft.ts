import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import {
  EXPERIMENTS,
  type ExperimentKind,
  usualPrecision,
} from '../../core/study/tables/experiments.ts'
import { coalesced } from '../services/loading.ts'
import { useToasts } from '../services/toasts.ts'
import { isRecord, type JsonObject, plainCopy, valueAt, withValueAt } from './document.ts'
import { readDraft, writeDraft } from './kept-draft.ts'
import { subjectOf } from './subject.ts'

/** Quick enough for a first try, and it crosses the transition. */
export const firstStudy: JsonObject = {
  name: 'Square lattice: Nernst signal against temperature',
  lattice: { kind: 'square', nx: 10, boundary: { x: 'periodic', y: 'periodic' } },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: { from: 0.2, to: 1.4, count: 7 }, filling: 0.05 },
  sampling: { precision: usualPrecision('kubo') },
}

/** The study being prepared. It may be invalid, and every edit replaces the whole document. */
export const useDraft = defineStore('draft', () => {
  const document = shallowRef<JsonObject>(firstStudy)
  /** The design that the lattice came from, if it did. */
  const designName = ref<string>()
  /** Counts replacements from outside the form, after which it forgets half-typed text. */
  const generation = ref(0)

  /** Why a recipe chose the conditions, and those conditions. */
  const explained = shallowRef<{ reasons: string[]; conditions: unknown }>()
  const reasons = computed(() =>
    explained.value && explained.value.conditions === document.value.conditions
      ? explained.value.reasons
      : [],
  )

  const get = (path: string): unknown => valueAt(document.value, path)

  const experiment = computed(() => get('experiment.kind') as ExperimentKind)
  /** A draft may name an experiment that does not exist, and must still be shown. */
  const traits = computed(() => EXPERIMENTS[experiment.value] ?? EXPERIMENTS.kubo)

  const subject = computed(() => subjectOf(document.value, designName.value))
  /**
   * The subject that the name was given to, so that a study of something else does not inherit it.
   * It is undefined while the name is one that the user has typed and not yet run.
   */
  let named: string | undefined = subject.value
  watch(subject, (now) => {
    if (named === undefined || named === now) return
    document.value = { ...document.value, name: now }
    named = now
  })

  /** Ties the name to the present subject, which also stands in for a missing name. */
  function settleName(): void {
    if (!get('name')) set('name', subject.value)
    named = subject.value
  }

  /** `undefined` removes the key. */
  function set(path: string, value: unknown): void {
    if (path === 'name') named = undefined
    document.value = withValueAt(document.value, path, value)
  }

  function load(study: object, design?: string): void {
    document.value = plainCopy(study) as JsonObject
    designName.value = design
    generation.value++
    settleName()
  }

  /** Announces a change that loses something, and offers the present draft back. Call it first. */
  function offerUndo(text: string): void {
    const [study, design] = [document.value, designName.value]
    const action = { label: 'Undo', perform: () => load(study, design) }
    useToasts().show(text, { action, topic: 'draft' })
  }

  /** Loads another study in place of the user's, undoably. */
  function replace(study: { name?: unknown }, specimen?: string, why: string[] = []): void {
    offerUndo(`The form now holds “${study.name}”.`)
    load(study, specimen)
    explained.value = { reasons: why, conditions: document.value.conditions }
  }

  /** Loads the same study on another network. A name that the user has typed stays. */
  function loadPart(study: object, name?: string): void {
    const before = named
    load(study, name)
    named = before
  }

  // The shell reports a lost service and a read-only project, and the form works without either.
  const ignore = (): void => undefined
  const keep = coalesced(() => writeDraft(document.value).catch(ignore))
  void readDraft()
    .catch(ignore)
    .then((kept) => {
      if (document.value !== firstStudy) void keep()
      else if (isRecord(kept)) load(kept)
      watch(document, keep)
    })

  return {
    document,
    designName,
    generation,
    reasons,
    experiment,
    traits,
    subject,
    settleName,
    get,
    set,
    load,
    offerUndo,
    replace,
    loadPart,
  }
})
