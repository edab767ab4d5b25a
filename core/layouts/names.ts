/** The endings of layout files. The window asks this without loading the readers. */
export const LAYOUT_ENDINGS = ['.gds', '.gds2', '.gdsii', '.dxf', '.png']

/** With the formats that are not read, so that their refusal says which ones are. */
export const LAYOUT_NAME = /\.(gds|gds2|gdsii|dxf|png|oas|dwg|cif)$/i
