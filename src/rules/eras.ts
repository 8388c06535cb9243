import { readDate } from './calendar.js'

/** Each era with the year that it began in and its first day. Japan took up the Gregorian calendar in Meiji 6. */
const ERAS = [
  ['明治', 1868, '1873-01-01'],
  ['大正', 1912, '1912-07-30'],
  ['昭和', 1926, '1926-12-25'],
  ['平成', 1989, '1989-01-08'],
  ['令和', 2019, '2019-05-01'],
] as const

/** `令和6年5月1日` as `2024-05-01`; `undefined` unless the day lies in that era. */
export function readEraDate(text: string): string | undefined {
  const [, name, year, month = '', day = ''] =
    /^(..) ?(元|\d\d?) ?年 ?(\d\d?) ?月 ?(\d\d?) ?日$/.exec(text) ?? []
  const era = ERAS.find(([each]) => each === name)
  const date = era && readDate(`${era[1] - 1 + (year === '元' ? 1 : Number(year))}-${month}-${day}`)
  return date !== undefined && ERAS.filter(([, , first]) => first <= date).at(-1) === era ? date : undefined
}
