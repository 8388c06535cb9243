// The straight-line code that one would write for each form, written out by a template because one has 100 fields.
// It is the floor: it reads inherited properties, knows one spelling of each name, and counts UTF-16 units.
import type { Fields, Kind } from '../models.js'
import type { Check, Checker } from './checker.js'

function codeOf(kind: Kind, text: string): { passes: string; value: string } {
  const isText = `typeof ${text} === 'string'`
  if (kind.type === 'text')
    return {
      passes: `${isText} && ${text}.length >= ${kind.min} && ${text}.length <= ${kind.max}`,
      value: text,
    }
  if (kind.type === 'pattern') return { passes: `${isText} && ${text}_pattern.test(${text})`, value: text }
  if (kind.type === 'choice')
    return { passes: kind.choices.map((choice) => `${text} === '${choice}'`).join(' || '), value: text }
  if (kind.type === 'boolean')
    return { passes: `${text} === 'true' || ${text} === 'false'`, value: `${text} === 'true'` }
  return {
    passes: `${isText} && digits.test(${text}) && (${text} = Number(${text})) >= ${kind.min} && ${text} <= ${kind.max}`,
    value: text,
  }
}

function objectCode(fields: Fields, source: string): { checks: string; members: string } {
  const parts = Object.entries(fields).map(([name, { kind }]) => ({
    name,
    ...codeOf(kind, `${source}_${name}`),
  }))
  const check = ({ name, passes }: (typeof parts)[number]): string =>
    `let ${source}_${name} = ${source}.${name}\nif (!(${passes})) (errors ??= []).push('${name} is not valid')`
  return {
    checks: parts.map(check).join('\n'),
    members: parts.map(({ name, value }) => `${name}: ${value}`).join(', '),
  }
}

const patternsOf = (fields: Fields, source: string): string[] =>
  Object.entries(fields).flatMap(([name, { kind }]) =>
    kind.type === 'pattern' ? [`const ${source}_${name}_pattern = ${String(kind.pattern)}`] : [],
  )

export const byHand: Checker = {
  name: 'by hand',
  build({ fields, rows }) {
    const top = objectCode(fields, 'input')
    const row = objectCode(rows?.fields ?? {}, 'row')
    const loop = `const items = []
      for (const row of input.items) {
        ${row.checks}
        items.push({ ${row.members} })
      }`
    const source = `const digits = /^\\d+$/
      ${[...patternsOf(fields, 'input'), ...patternsOf(rows?.fields ?? {}, 'row')].join('\n')}
      return (input) => {
        let errors
        ${top.checks}
        ${rows ? loop : ''}
        return errors ?? { ${top.members}${rows ? ', items' : ''} }
      }`
    return new Function(source)() as Check
  },
}
