import { initial } from './001-initial.ts'

/** Entry n takes a file from format n to n + 1. Each format has a file in test/project/formats. */
export const migrations: readonly string[] = [initial]
