export { en } from './en.js'
export { ja } from './ja.js'
export type { Pack } from './pack.js'
