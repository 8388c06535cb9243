// The Japanese wording that takes more than a line.
import type { BoxName } from './boxes.js'
import type { Refinements } from './built-in-packs.js'
import { fileKinds, isFamily } from './file-kinds.js'
import type { FileFamily } from './file-kinds.js'
import { listable, separatorKind } from './phrasing.js'
import type { Limit } from './phrasing.js'

const quoted = (texts: readonly string[]): string => texts.map((text) => `「${text}」`).join('')

function namedChoice(label: string, first: unknown, ...rest: unknown[]): string {
  const choices = listable([first, ...rest])
  return `${label}は${choices ? quoted(choices) : '選択肢'}の中から選んでください`
}

/** Values such as "team" are a developer's words, which a Japanese page does not show. */
export const choice = (label: string, first: unknown, ...rest: unknown[]): string =>
  [first, ...rest].some((each) => /[a-z]/i.test(String(each)))
    ? `${label}は選択肢の中から選んでください`
    : namedChoice(label, first, ...rest)

export const tooMany = (label: string, limit: number, counts?: Limit): string =>
  counts === 'errors'
    ? '誤りが多すぎるため、すべては表示できません'
    : counts === 'depth'
      ? `${label}の入れ子は${limit}段以内にしてください`
      : `${label || '入力項目'}は${limit}件以内にしてください`

const FAMILIES: Record<FileFamily, string> = {
  image: '画像',
  audio: '音声',
  video: '動画',
  text: 'テキスト',
  font: 'フォント',
}

export function fileOfKind(label: string, ...types: unknown[]): string {
  const kinds = fileKinds(types)?.map((kind) => (isFamily(kind) ? FAMILIES[kind] : kind))
  return `${label}は${kinds?.join('、') ?? '対応している形式'}のファイルを選択してください`
}

const SEPARATORS = { line: '改行', tab: 'タブ', space: '空白' }

export function separatedBy(separator: unknown): string {
  const kind = separatorKind(separator)
  if (kind === undefined) return ''
  return `${kind === 'visible' ? `「${String(separator)}」` : SEPARATORS[kind]}で`
}

const BOXES: Record<BoxName, string> = {
  date: '日付',
  time: '時刻',
  year: '年',
  month: '月',
  day: '日',
  hour: '時',
  minute: '分',
}

const HALF_WIDTH = ['digits', 'width']
const NOT_RIGHT = '[_1]が正しくありません'

export const refinements: Refinements = {
  chosen: {
    not_null: '[_1]を選択してください',
    not_blank: '[_1]を選択してください',
    required_if: '[_2]の内容に合わせて、[_1]も選択してください',
    required_unless: '[_2]の内容に合わせて、[_1]も選択してください',
    empty_if: '[_2]の内容に合わせて、[_1]の選択を外してください',
    any: '[_1]はいずれか1つ以上を選択してください',
    scalar: '[_1]は1つだけ選択してください',
    not_in: 'この[_1]は使用できません。別のものを選択してください',
    not: 'この[_1]は使用できません。別のものを選択してください',
  },
  ticked: {
    not_null: '[_1]にチェックを入れてください',
    not_blank: '[_1]にチェックを入れてください',
    required_if: '[_2]の内容に合わせて、[_1]にもチェックを入れてください',
    required_unless: '[_2]の内容に合わせて、[_1]にもチェックを入れてください',
    empty_if: '[_2]の内容に合わせて、[_1]のチェックを外してください',
    any: '[_1]はいずれか1つ以上にチェックを入れてください',
  },
  boxes: {
    date: '[_1]は実在する日付で入力してください',
    time: '[_1]は正しい時刻を24時間制で入力してください',
    datetime: (label, ...[zone]: [string?]) =>
      `${label}は実在する日時${zone === undefined ? 'を、時差を付けて' : 'で'}入力してください`,
    datetime_local: '[_1]は実在する日時で入力してください',
  },
  column: { distinct: '[_1]が他の行と重複しています' },
  whole: {
    default: NOT_RIGHT,
    check: NOT_RIGHT,
    match: NOT_RIGHT,
    not_null: '[_1]がありません',
    too_many: (_label, limit: number, counts?: Limit) => tooMany('入力項目', limit, counts),
  },
  named: { choice: namedChoice, switch: namedChoice },
  gap: (label, gap) =>
    gap === 'short year'
      ? `${label}の年は西暦4桁で入力してください`
      : `${label}の${quoted(gap.map((box) => BOXES[box]))}を入力してください`,
  said: {
    katakana: ['kana'],
    numeric_code: HALF_WIDTH,
    ascii: HALF_WIDTH,
    alphanumeric: HALF_WIDTH,
    identifier: HALF_WIDTH,
    module_name: HALF_WIDTH,
    dist_name: HALF_WIDTH,
    uri: HALF_WIDTH,
    uri_reference: HALF_WIDTH,
  },
}
