// A lint rule: no file of src/ may lead back to itself through its imports, those of types included.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'

const fileOf = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, '.ts'))

const importsByFile = new Map()

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const source = existsSync(file) ? readFileSync(file, 'utf8') : ''
    const found = source.matchAll(/^(?:import|export)\b[^'=]*'(\.[^']*)'$/gm)
    importsByFile.set(
      file,
      [...found].map(([, specifier]) => fileOf(file, specifier)),
    )
  }
  return importsByFile.get(file)
}

/** The shortest way from one file to another, if there is one. */
function wayBetween(start, goal) {
  const ways = new Map([[start, [start]]])
  for (const [file, way] of ways) {
    if (file === goal) return way
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next])
  }
  return undefined
}

export default {
  create(context) {
    const check = ({ source }) => {
      const way =
        source?.value.startsWith('.') && wayBetween(fileOf(context.filename, source.value), context.filename)
      if (way)
        context.report({
          node: source,
          message: `This import leads back here: ${way.map((file) => relative(context.cwd, file)).join(' → ')}.`,
        })
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check }
  },
}
