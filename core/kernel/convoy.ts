import type { Backend, Range, WideMemory } from './backend.ts'

/** What a convoy needs of each task's kernel. */
export interface Member {
  readonly memory: ArrayBuffer
  /** Where there may be vectors, beyond the header. */
  readonly vectors: Range[]
  convoy?: Convoy
}

/**
 * Tasks with the same plan, whose vectors are stepped side by side in one wide memory. Each task's
 * own memory keeps an up-to-date header. The rest is copied back only when the host asks for it.
 */
export class Convoy {
  private readonly members: Member[]
  private readonly wide: WideMemory
  /** By member: whether its latest vectors are those in the wide memory. */
  private readonly aboard: boolean[]

  /** The convoy of just these members. Any other that they belong to breaks up. */
  static of(members: Member[], backend: Backend): Convoy {
    const known = members[0].convoy
    const same =
      known?.members.length === members.length &&
      members.every((member, place) => member === known.members[place])
    if (same) return known
    for (const member of members) member.convoy?.breakUp()
    return new Convoy(members, backend)
  }

  private constructor(members: Member[], backend: Backend) {
    this.members = members
    this.aboard = members.map(() => false)
    this.wide = backend.widen!(
      members.map(({ memory }) => memory),
      members[0].vectors.at(-1)![1],
    )
    for (const member of members) member.convoy = this
  }

  call(name: string, argument: number): void {
    for (let place = 0; place < this.members.length; place++) {
      if (this.aboard[place]) continue
      for (const range of this.members[place].vectors) this.wide.copyIn(place, range)
      this.aboard[place] = true
    }
    this.wide.call(name, argument)
  }

  /** Brings a member's own memory up to date. The next call takes it in again, with any changes. */
  recall(member: Member): void {
    const place = this.members.indexOf(member)
    if (!this.aboard[place]) return
    for (const range of member.vectors) this.wide.copyOut(place, range)
    this.aboard[place] = false
  }

  breakUp(): void {
    for (const member of this.members) {
      this.recall(member)
      member.convoy = undefined
    }
    this.wide.release()
  }
}
