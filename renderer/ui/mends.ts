/** How a page tells the messages inside it which buttons to offer. */
import { inject, type InjectionKey, provide } from 'vue'

export interface Mend {
  label: string
  perform: () => unknown
}

/** The buttons for a message that names `key`: a study's path, or a flag such as `--unit`. */
export type Mender = (key: string) => Mend | Mend[] | undefined

const MENDER: InjectionKey<Mender> = Symbol('mender')

export const useMender = (): Mender => inject(MENDER, () => undefined)

/** Keys that `own` has no button for go on to the components further out. */
export function provideMends(own: Mender | Record<string, Mend>): void {
  const outer = useMender()
  provide(MENDER, (key) => (typeof own === 'function' ? own(key) : own[key]) ?? outer(key))
}
