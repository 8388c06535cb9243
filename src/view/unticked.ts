// What a page sends for a box that is not ticked. A browser by itself sends nothing.
import { isIndex } from '../input/names.js'
import { ROW } from '../input/shape.js'
import { UNTICKED } from '../input/text.js'
import { hasDefault, isRow, stepsOf } from '../spec/field.js'
import type { Item } from './item.js'
import type { Page } from './page.js'

/** Would it matter that nothing at all was sent for it? */
export const mustBeSent = (item: Item): boolean =>
  [item, ...item.around].some(
    ({ field }) =>
      field.options.partial === true ||
      field.path.includes(ROW) ||
      field.kind === 'form' ||
      field.kind === 'union' ||
      // qs closes the gap that a missing item leaves, and the later items would take its place.
      field.path.some((name) => name !== ROW && isIndex(name)) ||
      hasDefault(field),
  )

/** Does a rule ask whether it is filled in? */
const isAsked = ({ part, field }: Item): boolean => part.isRead || stepsOf(field.rules, 'presence').length > 0

/** Would a 0 answer for an object or a subform around the box? A list counts its rows, whatever they hold. */
function fillsWhatIsAsked({ around }: Item): boolean {
  const nearest = around.find((each) => each.isList || isAsked(each) || each.mayStayBlank)
  return nearest !== undefined && !nearest.isList && isAsked(nearest)
}

/** A 0 counts as filled in, which keeps a stored subform alive. Rules, `check` and blank rows mind that. */
export function untickedValue(page: Page, item: Item): string {
  const minds = isAsked(item) || item.field.options.check !== undefined || fillsWhatIsAsked(item)
  return minds || page.liesInBlank(item) || (isRow(item.field) && !page.isFilled(item)) ? UNTICKED : '0'
}
