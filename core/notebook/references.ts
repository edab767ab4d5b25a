/** What a methods paragraph cites. */

const REFERENCES = {
  andersson:
    'A. Andersson and J. Lidmar, “Influence of vortices and phase fluctuations on thermoelectric ' +
    'transport properties of superconductors in a magnetic field”, arXiv:1012.3876.',
  stewart: 'W. C. Stewart, Appl. Phys. Lett. 12, 277 (1968).',
  mccumber: 'D. E. McCumber, J. Appl. Phys. 39, 3113 (1968).',
  ambegaokar:
    'V. Ambegaokar and A. Baratoff, Phys. Rev. Lett. 10, 486 (1963); erratum 11, 104 (1963).',
  weber: 'H. Weber and P. Minnhagen, Phys. Rev. B 37, 5986 (1988).',
}
type Reference = keyof typeof REFERENCES

/** Numbers references in the order in which they are first cited. */
export class Citations {
  private readonly cited: Reference[] = []

  /** The mark that goes into the text: "[2, 3]". */
  cite(...references: Reference[]): string {
    for (const each of references) if (!this.cited.includes(each)) this.cited.push(each)
    return `[${references.map((each) => this.cited.indexOf(each) + 1).join(', ')}]`
  }

  get list(): string[] {
    return this.cited.map((each, index) => `[${index + 1}] ${REFERENCES[each]}`)
  }
}

export interface Methods {
  paragraph: string
  references: string[]
  /** What the author should know before publishing. It is no part of the text. */
  cautions: string[]
}

export function methodsText({ paragraph, references }: Methods): string {
  return [paragraph, references.join('\n')].filter(Boolean).join('\n\n')
}
