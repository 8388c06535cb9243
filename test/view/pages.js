// What a browser makes of a page, near enough for quick tests. test/browser/view.test.js asks a real one.
import { defineForm } from 'formvet'
import { formView } from 'formvet/view'
import { parseFragment } from 'parse5'
import { expect } from 'vitest'
import { valuesOf } from '../support/both-paths.js'

const textIn = (node) => node.value ?? (node.childNodes ?? []).map(textIn).join('')

const elementsBelow = (node) =>
  (node.childNodes ?? [])
    .filter(({ tagName }) => tagName)
    .flatMap((child) => {
      const attributes = Object.fromEntries(child.attrs.map(({ name, value }) => [name, value]))
      const below = elementsBelow(child)
      return [{ ...attributes, tag: child.tagName, text: textIn(child), below }, ...below]
    })

export const elementsOf = (html) => elementsBelow(parseFragment(html))

/** The body of the page when it is posted untouched. */
export function bodyOf(html) {
  const pairs = elementsOf(html).flatMap((element) => {
    const { tag, type, name, value = '', text, below } = element
    if (name === undefined || type === 'file') return []
    if (tag === 'textarea') return [[name, text]]
    if (tag === 'input') return /checkbox|radio/.test(type) && !('checked' in element) ? [] : [[name, value]]
    const chosen = below.filter((option) => 'selected' in option)
    return (chosen.length > 0 || 'multiple' in element ? chosen : [below[0]]).map((each) => [
      name,
      each.value,
    ])
  })
  return String(new URLSearchParams(pairs))
}

/** Ids are unique, and every reference to one leads somewhere. */
export function expectSound(html) {
  const elements = elementsOf(html)
  const ids = elements.flatMap(({ id }) => id ?? [])
  expect(ids).toEqual([...new Set(ids)])
  const references = elements.flatMap((each) => [
    each.for,
    each.href?.slice(1),
    ...(each['aria-describedby']?.split(' ') ?? []),
  ])
  expect(references.filter((id) => id !== undefined && !ids.includes(id))).toEqual([])
}

/** The values that an edit page gives when it is posted untouched. A saved view and a second post must agree. */
export function postedBack(spec, values, options) {
  const form = Array.isArray(spec) ? defineForm(spec, options) : spec
  const view = formView(form, { values })
  const html = view.html()
  expectSound(html)
  expect(formView(form, { saved: JSON.stringify(view) }).html()).toBe(html)
  const back = valuesOf(form, bodyOf(html))
  const again = formView(form.check(new URLSearchParams(bodyOf(html)))).html()
  expectSound(again)
  expect(valuesOf(form, bodyOf(again))).toEqual(back)
  return back
}
