/** The tag of the runs that a fit makes for itself. The archive keeps them aside. */
export const GRID_TAG = 'fit grid'
