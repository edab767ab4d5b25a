/** The commands of LaTeX that a label may hold, by their names without the backslash. */

const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega'

export const LETTERS: Record<string, string> = {
  ...Object.fromEntries(
    GREEK_NAMES.split(' ').flatMap((name, index) => [
      [name, String.fromCharCode(0x3b1 + index)],
      [name[0].toUpperCase() + name.slice(1), String.fromCharCode(0x391 + index)],
    ]),
  ),
  ...{ hbar: 'ħ', ell: 'ℓ', varphi: 'φ', varepsilon: 'ε', vartheta: 'ϑ', varrho: 'ϱ' },
}

// prettier-ignore
export const SIGNS: Record<string, string> = {
  infty: '∞', circ: '∘', degree: '°', prime: '′', AA: 'Å', upmu: 'µ', micro: 'µ', ohm: 'Ω',
  perp: '⊥', bot: '⊥', parallel: '∥', '|': '∥', vert: '|', lvert: '|', rvert: '|', mid: '|',
  uparrow: '↑', downarrow: '↓', langle: '⟨', rangle: '⟩', dagger: '†', ast: '*', star: '⋆',
  square: '□', Box: '□', nabla: '∇', partial: '∂', sum: '∑', prod: '∏', int: '∫', oint: '∮',
  dots: '…', ldots: '…', cdots: '⋯', Re: 'Re ', Im: 'Im ',
  ',': '\u2009', ':': ' ', ';': ' ', ' ': ' ', quad: '\u2003', qquad: '\u2003\u2003',
  '%': '%', '&': '&', '#': '#', _: '_', '{': '{', '}': '}', $: '$',
}

export const OPERATORS: Record<string, string> = { times: '×', cdot: '·', pm: '±', mp: '∓' }

// prettier-ignore
export const RELATIONS: Record<string, string> = {
  approx: '≈', sim: '∼', simeq: '≃', propto: '∝', equiv: '≡', ne: '≠', neq: '≠',
  le: '≤', leq: '≤', ge: '≥', geq: '≥', ll: '≪', gg: '≫', lesssim: '≲', gtrsim: '≳',
  to: '→', rightarrow: '→', leftarrow: '←', leftrightarrow: '↔', in: '∈',
}

/** Combining characters. */
// prettier-ignore
export const ACCENTS: Record<string, string> = {
  hat: '\u0302', tilde: '\u0303', bar: '\u0304', dot: '\u0307', ddot: '\u0308', vec: '\u20d7',
}

/** In `text`, the signs ^, _ and - are themselves. */
// prettier-ignore
export const FONTS: Record<string, 'upright' | 'italic' | 'bold' | 'text'> = {
  mathrm: 'upright', mathsf: 'upright', operatorname: 'upright', mathit: 'italic', textit: 'italic',
  mathbf: 'bold', textbf: 'bold', boldsymbol: 'bold', bm: 'bold',
  text: 'text', textrm: 'text', mbox: 'text',
}
