import qs from 'qs'
import { Filler } from './filler.js'
import { fromValues } from './from-values.js'
import { Page } from './page.js'
import { createState } from './state.js'
import { mustBeSent, untickedValue } from './unticked.js'
import { plainText } from './value-text.js'

/** The page's texts as a query string, with the changes made. A change to a key that the form lacks is passed on. */
export function queryOf(page: Page, changes: Readonly<Record<string, unknown>>): string {
  const state = { ...createState(), texts: new Map(page.state.texts), rows: new Map(page.state.rows) }
  const others: [string, string[]][] = []
  for (const [key, value] of Object.entries(changes)) {
    const [item] = page.find(key)
    if (!item) {
      others.push([
        key,
        [value]
          .flat()
          .map(plainText)
          .filter((text) => text !== ''),
      ])
      continue
    }
    const own = [key, ...item.field.members.map((member) => item.beside(member).key)]
    for (const section of [state.texts, state.rows])
      for (const each of [...section.keys()])
        if (own.includes(each) || each.startsWith(`${key}.`)) section.delete(each)
    fromValues(new Filler(state, page.locale, page.context), item, value ?? null, false)
  }

  const changed = new Page(page.root, state, page.locale, '', page.context)
  const pairs = [...state.texts.keys()].flatMap((key): [string, readonly string[]][] => {
    const [item] = changed.find(key)
    if (!item || item.field.source.part === 'params' || item.field.source.part === 'headers') return []
    const texts = changed.textsOf(item)
    if (item.part.widget !== 'checkbox' || (texts[0] !== '' && texts[0] !== '0')) return [[item.name, texts]]
    return mustBeSent(item) ? [[item.name, [untickedValue(changed, item)]]] : []
  })
  return qs.stringify(Object.fromEntries([...pairs, ...others]), { arrayFormat: 'repeat' })
}
