// qs makes an array of `q[1]` and `q[3]` and closes its gaps, so fields with numbers for names get each other's values.
import { mayBeRenumbered } from '../engine/walker/renumbering.js'
import { SpecError } from '../errors/spec-error.js'
import { warn } from '../errors/warn.js'
import { isIndex } from '../input/names.js'
import { NUMBERED } from '../input/place.js'
import type { Shape } from '../input/shape.js'

/** Then a browser sends nothing for it until a box is ticked. */
const isAllBoxes = ({ isTick, members }: Shape): boolean =>
  isTick || (members.size > 0 && [...members.values()].every(isAllBoxes))

function checkArray(sent: readonly unknown[], { members }: Shape, key: string): void {
  const numbered = [...members].filter(([name]) => isIndex(name))
  if (NUMBERED.has(sent) || numbered.every(([name]) => Number(name) < sent.length)) return
  const message = mayBeRenumbered('object', key)
  // Texts that count from 0 may merely have stopped early, which 0.1 read rightly.
  if (members.has('0') && !numbered.some(([, member]) => isAllBoxes(member))) return warn(message)
  throw new SpecError(message)
}

/** For what qs may have parsed. Maps and tuples see to this themselves. */
export function checkNumberedFields(sent: unknown, given: Shape | undefined, room: number, key = ''): void {
  const shape = given?.recursive?.() ?? given
  if (!shape || shape.isLeaf || typeof sent !== 'object' || sent === null || room < 0) return
  if (Array.isArray(sent) && !shape.row && !shape.isTuple) checkArray(sent, shape, key)
  for (const [name, member] of Object.entries(sent))
    if (typeof member === 'object')
      checkNumberedFields(member, shape.below(name), room - 1, (key && `${key}.`) + (shape.row ? '*' : name))
}
