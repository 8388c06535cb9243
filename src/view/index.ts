export { formView } from './form-view.js'

export type { ViewOptions } from './form-view.js'
export type { SavedView } from './state.js'
export type { FieldView, FormView } from './view.js'
