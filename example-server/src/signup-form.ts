import { defineForm } from 'formvet'
import './rules.js'
import { NAMES } from './texts.js'

export const AVATAR_BYTES = 1024 * 1024

const IMAGES = ['image/png', 'image/jpeg']

// prettier-ignore
export const signup = defineForm([
  ['login', ['NOT_NULL', 'IDENTIFIER', ['LENGTH', 3, 20], 'FREE_LOGIN'], {
    label: { en: 'Login', ja: 'ログイン名' },
    description: { en: 'Try “admin”, which is taken.', ja: '「admin」は使用済みです。お試しください。' },
    data: { html: { autocomplete: 'username' } },
  }],
  ['password', ['NOT_NULL', 'STRONG_PASSWORD'], {
    label: { en: 'Password', ja: 'パスワード' },
    description: { en: '8 characters or more, with a digit or a symbol.', ja: '数字か記号を含む8文字以上。' },
    data: { html: { autocomplete: 'new-password' } },
  }],
  ['name', ['NOT_NULL', ['LENGTH', 1, 40]], { label: { en: 'Name', ja: 'お名前' }, data: { html: { autocomplete: 'name' } } }],
  ['kana', ['KATAKANA'], { label: { en: 'Name in kana', ja: 'フリガナ' } }],
  [{ born: ['year', 'month', 'day'] }, ['DATE', ['ON_OR_BEFORE', 'today-18y']], {
    label: { en: 'Date of birth', ja: '生年月日' },
    message: { ON_OR_BEFORE: { en: 'You must be 18 or older', ja: '18歳以上の方のみ登録できます' } },
  }],
  ['zip', ['JZIP'], {
    label: { en: 'Postal code', ja: '郵便番号' },
    description: { en: '１５５ー００４４ is understood too.', ja: '全角でも、ハイフンなしでも入力できます。' },
  }],
  ['mail1', ['NOT_NULL', 'EMAIL_LOOSE'], { label: { en: 'Email', ja: 'メールアドレス' }, data: { html: { autocomplete: 'email' } } }],
  ['mail2', ['NOT_NULL', 'EMAIL_LOOSE'], { label: { en: 'Email again', ja: 'メールアドレス（確認）' } }],
  [{ mails: ['mail1', 'mail2'] }, ['DUPLICATION'], { label: { en: 'The two email addresses', ja: '2つのメールアドレス' } }],
  ['plan', [['CHOICE', 'personal', 'team']], { default: 'personal', choiceLabels: NAMES, label: { en: 'Account', ja: 'ご利用区分' } }],
  ['company', ['NOT_NULL', ['LENGTH', 1, 60]], {
    when: (input) => input.plan === 'team',
    label: { en: 'Company', ja: '会社名' },
    description: { en: 'Needed for a team account.', ja: '法人の方は必ず入力してください。' },
  }],
  ['topics', [['CHOICE', 'green', 'black', 'wares']], { multiple: true, choiceLabels: NAMES, label: { en: 'Tell me about', ja: '興味のある商品' } }],
  ['bio', [['LENGTH', 0, 200]], { widget: 'textarea', label: { en: 'About you', ja: '自己紹介' } }],
  ['avatar', [['FILE_SIZE', AVATAR_BYTES], ['FILE_MIME', IMAGES], ['FILE_SIGNATURE', IMAGES]], {
    label: { en: 'Avatar', ja: 'プロフィール画像' },
    description: { en: 'PNG or JPEG, up to 1 MB.', ja: 'PNGまたはJPEG、1MBまで。' },
  }],
  ['terms', ['ACCEPTED'], {
    label: { en: 'I accept the terms of use', ja: '利用規約に同意する' },
    message: { en: 'Please accept the terms of use', ja: '利用規約に同意してください' },
  }],
], { normalize: true, bail: true, timeZone: 'Asia/Tokyo' })

export const profile = signup.pick('name', 'kana', 'born', 'zip', 'plan', 'company', 'topics', 'bio')
