// The built package loads these when they are needed. The tests run the source, which cannot.
import '../../src/file-types/index.js'
import '../../src/messages/index.js'
import '../../src/on-demand/charsets.js'
import '../../src/schema/standard-json-schema.js'
