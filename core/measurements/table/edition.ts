/**
 * A stored measurement is read again from its bytes whenever it is shown, and must show the same
 * each time. So it records the edition of the rules that it was imported under, and a rule that
 * gives other numbers for the same choices applies from a new edition on. A better guess needs no
 * edition, since a stored measurement has a choice in the place of every guess.
 *
 * Edition 2 knows rows of comments, row indices, channels in rows, buffered QCoDeS sweeps, units in
 * capitals or of several factors, SPICE's names, more marks for "no reading", conditions in the
 * header, and turns of x that are no sweep.
 *
 * Edition 3 knows conductances, and reads array files by all the rules in `arrays/rules`. How such
 * a file is laid out is not stored as choices, so a change in those rules needs an edition.
 */
export const EDITION = 3
