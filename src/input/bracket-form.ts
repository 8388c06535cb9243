// What `parseForm` makes of its pairs. It knows no form, so it nests only what cannot be read in two ways.
import { pastLimit } from './limits.js'
import type { Limits } from './limits.js'
import { plainName } from './names.js'
import type { Name } from './names.js'
import type { PairSink } from './pairs.js'
import { Place } from './place.js'
import type { Input } from './records.js'

class BracketForm implements PairSink {
  /** Two names claim one place, as `a` and `a[b]` do. */
  hasClash = false
  private readonly top = Place.top(undefined, Infinity)

  constructor(private readonly limits: Limits) {}

  add(name: Name, value: string): void {
    const { steps, isList, isRegular } = name
    const last = steps.length - 1
    if (last + Number(isList) > this.limits.depth) throw pastLimit('depth', this.limits)
    if (!isRegular && (last > 0 || isList)) return this.add(plainName(name.text), value)
    let holder = this.top
    for (let at = 0; at < last; at++) holder = holder.open(steps[at] ?? '')
    const step = steps[last] ?? ''
    const place = isList ? holder.open(step).take(value) : holder.add(step, value)
    if (!place) return
    if (place.values?.length === 1) place.isList = isList
    this.hasClash ||= place.isList !== isList
  }

  finish(): Input {
    const { limits } = this
    return this.top.finish((place) => {
      const { values, size } = place
      this.hasClash ||= values !== undefined && size > 0
      if (values ? values.length > limits.items : size > limits.items && place.hasOnlyIndices)
        throw pastLimit('items', limits)
      return values ?? place.asListOrRecord()
    })
  }
}

/** A name that cannot be nested without loss stays as it is, and a form reads it as it reads any flat parser's. */
export function nestBrackets(read: (sink: PairSink) => void, limits: Limits): Input {
  const hopeful = new BracketForm(limits)
  read(hopeful)
  const input = hopeful.finish()
  if (!hopeful.hasClash) return input

  const sent = new Set<string>()
  read({ add: ({ text }) => sent.add(text) })
  const careful = new BracketForm(limits)
  read({ add: (name, value) => careful.add(clashes(name, sent) ? plainName(name.text) : name, value) })
  return careful.finish()
}

/** Was a value sent for something that holds this name? */
function clashes({ text, isList, isRegular }: Name, sent: ReadonlySet<string>): boolean {
  if (!isRegular) return false
  for (let at = text.indexOf('['); at > 0; at = text.indexOf('[', at + 1)) {
    const holder = text.slice(0, at)
    const isOwnList = isList && at === text.length - 2
    if (sent.has(holder) || (!isOwnList && sent.has(`${holder}[]`))) return true
  }
  return false
}
