// `formvet/live`: importing it into a page is all that it takes.
import { enhance } from './enhance.js'

if (typeof document !== 'undefined') enhance()
