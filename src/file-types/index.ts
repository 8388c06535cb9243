// `formvet/file-types`: what FILE_SIGNATURE reads files with. Node loads it when it is needed.
import { signIn } from '../on-demand/parts.js'
import { SIGNED_TYPES, typesOf } from './types-of.js'

signIn('fileTypes', { known: SIGNED_TYPES, typesOf })
