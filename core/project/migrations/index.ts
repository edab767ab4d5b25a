import { initial } from './001-initial.ts'

/**
 * Format 2 has the tables of format 1. Its studies, plans and checkpoints may hold what the first
 * release would silently ignore, such as an inductance, so that release must refuse the file.
 */
const sameTables = ''

/** Entry n takes a file from format n to n + 1. Each format has a file in test/project/formats. */
export const migrations: readonly string[] = [initial, sameTables]
