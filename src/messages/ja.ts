import { builtInPack } from './built-in-packs.js'
import { choice, fileOfKind, refinements, separatedBy, tooMany } from './ja-phrases.js'
import type { CompletePack } from './pack.js'
import { amount, isOpen, range, size } from './phrasing.js'
import type { Bound, RangeWords } from './phrasing.js'

const counted = (unit: string): RangeWords => ({
  between: (min, max) => `${min}${unit}以上${max}${unit}以内`,
  exactly: (count) => `${count}${unit}`,
  atLeast: (min) => `${min}${unit}以上`,
  atMost: (max) => `${max}${unit}以内`,
})

const NUMBERS: RangeWords = {
  between: (min, max) => `${min}以上${max}以下の`,
  exactly: (number) => `${number}と等しい`,
  atLeast: (min) => `${min}以上の`,
  atMost: (max) => `${max}以下の`,
}

const bytes = (count: string): string => size(count, 'バイト').replace(' ', '')

const SIZES: RangeWords = {
  between: (min, max) => `${bytes(min)}以上${bytes(max)}以下`,
  exactly: bytes,
  atLeast: (min) => `${bytes(min)}以上`,
  atMost: (max) => `${bytes(max)}以下`,
}

const length = (label: string, min: Bound, max: Bound): string =>
  `${label}は${amount(min, max, counted('文字'))}で入力してください`

function numberRange(
  label: string,
  min: Bound,
  max: Bound,
  minExclusive?: boolean,
  maxExclusive?: boolean,
): string {
  if (!minExclusive && !maxExclusive) return `${label}は${range(min, max, NUMBERS)}数値で入力してください`
  const upper = isOpen(max) ? '' : `${max}${maxExclusive ? '未満' : '以下'}の`
  const lower = isOpen(min)
    ? ''
    : `${min}${minExclusive ? (upper ? 'より大きく' : 'より大きい') : upper ? '以上' : '以上の'}`
  return `${label}は${lower}${upper}数値で入力してください`
}

/** Japanese wording for every built-in error. */
export const ja: CompletePack = builtInPack(refinements, {
  locale: 'ja',
  function: {
    default: '[_1]の内容が正しくありません',

    format: '送信された内容を読み取れませんでした',
    scalar: '[_1]は1つだけ入力してください',
    object: '[_1]は項目ごとに入力してください',
    list: '[_1]は一覧の形で入力してください',
    unknown: '[_1]はこのフォームにない項目です',
    too_many: tooMany,
    check: '[_1]の内容が正しくありません',
    truncated: '[_1]は大きすぎるため、最後まで受け取れませんでした',
    encoding: '[_1]に読み取れない文字があります。UTF-8で送信してください',

    not_null: '[_1]を入力してください',
    not_blank: '[_1]を入力してください（空白だけの入力はできません）',
    defined: '[_1]が送信されていません',
    required_if: '[_2]の内容に合わせて、[_1]も入力してください',
    any: '[_1]はいずれか1つ以上を入力してください',

    flag: '[_1]は0または1で入力してください',
    bool: '[_1]は「はい」か「いいえ」を選択してください',
    checkbox: '[_1]はチェックの有無で指定してください',
    accepted: '[_1]に同意してください',

    number: '[_1]は数値で入力してください',
    int: '[_1]は整数で入力してください',
    uint: '[_1]は0以上の整数で入力してください',
    bigint: '[_1]は整数で入力してください',
    decimal: (label, digits: Bound, scale: Bound) =>
      Number(scale) === 0
        ? `${label}は${Number(digits)}桁以内の整数で入力してください`
        : `${label}は整数部${Number(digits) - Number(scale)}桁以内、小数部${Number(scale)}桁以内の数値で入力してください`,
    multiple_of: '[_1]は[_2]の倍数で入力してください',
    between: numberRange,
    less_than: '[_1]は[_2]未満の数値で入力してください',
    less_equal: '[_1]は[_2]以下の数値で入力してください',
    more_than: '[_1]は[_2]より大きい数値で入力してください',
    more_equal: '[_1]は[_2]以上の数値で入力してください',
    positive_num: '[_1]は0より大きい数値で入力してください',
    positive_or_zero_num: '[_1]は0以上の数値で入力してください',
    negative_num: '[_1]は0未満の数値で入力してください',
    negative_or_zero_num: '[_1]は0以下の数値で入力してください',
    positive_int: '[_1]は1以上の整数で入力してください',
    positive_or_zero_int: '[_1]は0以上の整数で入力してください',
    negative_int: '[_1]は-1以下の整数で入力してください',
    negative_or_zero_int: '[_1]は0以下の整数で入力してください',
    single_digit: '[_1]は-9以上9以下の整数で入力してください',
    int_range: (label, min: Bound, max: Bound) =>
      `${label}は${range(min, max, NUMBERS)}整数で入力してください`,
    num_range: numberRange,

    ascii: '[_1]は空白を含まない半角の英数字と記号で入力してください',
    length: (label, min: Bound, max: Bound = min) => length(label, min, max),
    str_length: length,
    byte_length: (label, min: Bound, max: Bound) =>
      `${label}は${amount(min, max, counted('バイト'))}で入力してください`,
    equal: '[_1]が正しくありません',
    regex: '[_1]は正しい形式で入力してください',
    starts_with: '[_1]は「[_2]」で始まるように入力してください',
    ends_with: '[_1]は「[_2]」で終わるように入力してください',
    match: '[_1]の内容が正しくありません',
    charset: '[_1]に使用できない文字が含まれています',
    text: '[_1]に表示できない文字が含まれています',
    choice,
    not_in: 'この[_1]は使用できません。別の内容を入力してください',

    simple_str: '[_1]は改行せずに255文字以内で入力してください',
    non_empty_str: '[_1]を入力してください（空白だけの入力はできません）',
    non_empty_simple_str: '[_1]は改行せずに1文字以上255文字以内で入力してください',
    numeric_code: '[_1]は半角数字で入力してください',
    lower_case_str: '[_1]は大文字を使わずに入力してください',
    upper_case_str: '[_1]は小文字を使わずに入力してください',
    lower_case_simple_str: '[_1]は大文字と改行を使わずに255文字以内で入力してください',
    upper_case_simple_str: '[_1]は小文字と改行を使わずに255文字以内で入力してください',
    password: '[_1]は改行せずに4文字以上255文字以内で入力してください',
    strong_password: '[_1]は数字か記号を含めて、改行せずに8文字以上255文字以内で入力してください',

    identifier: '[_1]は半角英数字と下線（_）で、数字以外から始めて入力してください',
    module_name: '[_1]は半角英数字の名前を「::」でつないだ形で入力してください',
    dist_name: '[_1]は半角英数字の名前をハイフンでつないだ形で入力してください',
    version: '[_1]は「2.4.1」のようなバージョン番号で入力してください',
    strict_version: '[_1]は「2.04」や「v2.4.1」のようなバージョン番号で入力してください',
    uuid: '[_1]は8桁・4桁・4桁・4桁・12桁の16進数をハイフンでつないで入力してください',
    color: '[_1]は「#336699」のような色コードで入力してください',
    token: '[_1]は改行や前後の空白、連続した空白を入れずに入力してください',
    xml_name: '[_1]は文字か下線（_）で始まる、空白のない名前で入力してください',

    email: '[_1]は正しいメールアドレスの形式で入力してください',
    email_loose: '[_1]は正しいメールアドレスの形式で入力してください',
    http_url: '[_1]は正しいウェブページのアドレスを、先頭から省略せずに入力してください',
    tel: '[_1]は「+」に続けて、国番号から7桁以上15桁以内の数字で入力してください',
    hostname: '[_1]は正しいホスト名で入力してください',
    ipv4: '[_1]は「192.0.2.1」のような形式のアドレスで入力してください',
    ipv6: '[_1]は「2001:db8::1」のような形式のアドレスで入力してください',
    uri: '[_1]は正しいアドレスを、先頭から省略せずに半角で入力してください',
    uri_reference: '[_1]は正しいアドレスを半角で入力してください',
    iri: '[_1]は正しいアドレスを、先頭から省略せずに入力してください',
    iri_reference: '[_1]は正しいアドレスの形式で入力してください',
    urn: '[_1]は「urn:」で始まる識別名で入力してください',

    hiragana: '[_1]はひらがなで入力してください',
    katakana: '[_1]は全角カタカナで入力してください',
    jtel: '[_1]は0から始まる10桁または11桁の電話番号で入力してください',
    jzip: '[_1]は「123-4567」の形式で入力してください',

    date: '[_1]は実在する日付を「2001-02-03」の形式で入力してください',
    time: '[_1]は正しい時刻を「16:05」の形式で入力してください',
    date_format: (label, format: string) => {
      const sample = format.replace('YYYY', '2001').replace(/M+/, '12').replace(/D+/, '31')
      return `${label}は実在する日付を「${sample}」の形式で入力してください`
    },
    year: '[_1]は西暦4桁で入力してください',
    year_month: '[_1]は年と月を「2001-02」の形式で入力してください',
    month_day: '[_1]は実在する月日を「02-03」の形式で入力してください',
    month: '[_1]は1から12までの月で入力してください',
    day: '[_1]は1から31までの日で入力してください',
    week: '[_1]は実在する週を「2001-W05」の形式で入力してください',
    datetime: (label, ...[zone]: [string?]) =>
      `${label}は実在する日時を「2001-02-03 16:05${zone === undefined ? '+09:00' : ''}」の形式で入力してください`,
    datetime_local: '[_1]は実在する日時を「2001-02-03 16:05」の形式で入力してください',
    epoch: '[_1]は1970年からの経過秒数で入力してください',
    time_zone: '[_1]は正しいタイムゾーン名で入力してください',
    locale: '[_1]は正しい言語コードで入力してください',
    iso_date: '[_1]は実在する日付を「2001-02-03」の形式で入力してください',
    iso_time: '[_1]は正しい時刻を「16:05:00+09:00」の形式で入力してください',
    iso_datetime: '[_1]は実在する日時を「2001-02-03T16:05:00+09:00」の形式で入力してください',
    duration: '[_1]は期間を「P2D」のような形式で入力してください',

    after: '[_1]は[_2]より後にしてください',
    on_or_after: '[_1]は[_2]以降にしてください',
    before: '[_1]は[_2]より前にしてください',
    on_or_before: '[_1]は[_2]以前にしてください',

    required_unless: '[_2]の内容に合わせて、[_1]も入力してください',
    empty_if: '[_2]の内容に合わせて、[_1]は空欄にしてください',
    number_format: (label, _locale?: string, example?: string) =>
      `${label}は${example ? `「${example}」のような` : ''}数値で入力してください`,
    secret: '[_1]が正しくありません',
    alphanumeric: '[_1]は半角の英数字で入力してください',
    grapheme_length: (label, min: Bound, max: Bound) =>
      Number(min) > 0 || !isOpen(max)
        ? length(label, min, max)
        : `${label}に使用できない文字が含まれています`,
    email_idn: '[_1]は正しいメールアドレスの形式で入力してください',
    country: '[_1]は「JP」のような大文字2文字の国コードで入力してください',
    currency: '[_1]は「JPY」のような大文字3文字の通貨コードで入力してください',

    base64: '[_1]は正しく符号化された文字列で入力してください',
    base64url: '[_1]は正しく符号化された文字列で入力してください',
    hex: '[_1]は偶数桁の16進数で入力してください',
    json: '[_1]のデータの書き方が正しくありません',

    duplication: '[_1]が一致していません',
    equal_to: '[_1]が[_2]と一致していません',
    ordered: '[_1]は順序が逆にならないように入力してください',
    count: (label, min: Bound, max: Bound) => `${label}は${amount(min, max, counted('件'))}にしてください`,
    distinct: '[_1]に同じ内容が重複しています',

    map: '[_1]に使用できない名前の項目が含まれています',
    tuple: (label, count: number) => `${label}は${count}件以内にしてください`,
    switch: '[_1]は選択肢の中から選んでください',
    json_value: '[_1]に扱えない形式のデータが含まれています',
    instance_of: (label, wanted: { name: string }) =>
      `${label}には${wanted.name}のインスタンスを指定してください`,

    any_of: '[_1]は指定されたいずれかの形式で入力してください',
    all_of: '[_1]が入力の条件を満たしていません',
    not: 'この[_1]は使用できません。別の内容を入力してください',
    delimited: (label, separator: unknown, _rule: unknown, min: Bound, max: Bound) => {
      const count = amount(min, max, counted('件'))
      return `${label}は正しい内容を${separatedBy(separator)}区切って${count && `、${count}で`}入力してください`
    },

    file: '[_1]はファイルを選択してください',
    file_size: (label, max: Bound, min: Bound) =>
      `${label}は${amount(min, max, SIZES)}のファイルを選択してください`,
    file_mime: (label, first: unknown, ...rest: unknown[]) => fileOfKind(label, first, ...rest),
    file_ext: (label, first: string, ...rest: string[]) =>
      `${label}は名前が${[first, ...rest].map((each) => `「${each.replace(/^\.?/, '.')}」`).join('')}で終わるファイルを選択してください`,
    file_signature: (label, first: unknown, ...rest: unknown[]) => fileOfKind(label, first, ...rest),
  },
  view: {
    form: '入力内容',
    summary: '次の項目を確認してください',
    required: '必須',
    choose: '選択してください',
    none: '選択しない',
    yes: 'はい',
    no: 'いいえ',
    row: '[_1]の[_2]行目',
    entry: '[_1]（[_2]）',
    within: '[_1]：[_2]',
    year: '年',
    month: '月',
    day: '日',
    hour: '時',
    minute: '分',
    second: '秒',
    part: '[_1]の[_2]つ目',
  },
  hint: {
    space: '[_1]。前後の空白は削除してください',
    line_break: '[_1]。改行は2文字として数えます',
    digits: '[_1]。数字は半角にしてください',
    width: '[_1]。英字と記号は半角にしてください',
    dashes: '[_1]。ハイフンは半角の「-」にしてください',
    kana: '[_1]。半角カナは全角にしてください',
    direction_marks: '[_1]。見えない文字が含まれているため、貼り付けずに入力してください',
    other_digits: '[_1]。数字は0から9を使ってください',
    loose_accents: '[_1]。アクセント記号が文字から分かれているため、貼り付けずに入力してください',
    era_year: '[_1]。年は西暦にしてください',
    trunk_zero: '[_1]。国番号の後の0と、空白、ハイフン、かっこは入れないでください',
    datetime: '[_1]。時差は時と分をコロンで区切ってください',
    rounded: '[_1]。桁数の多い数値は文字列として送信してください',
    indices: '[_1]。「items[0][sku]」のように、各行に番号を付けてください',
    date: '[_1]。年月日はハイフンで区切ってください',
    time: '[_1]。24時間制で、時と分はコロンで区切ってください',
    jzip: '[_1]。数字の間にハイフンを入れ、ほかの記号は付けないでください',
    jtel: '[_1]。空白やかっこの代わりにハイフンを使ってください',
    tel: '[_1]。空白、ハイフン、かっこは入れないでください',
  },
})
