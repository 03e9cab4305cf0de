import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Packages that are published without their licence file, and one by the same author, under the same licence, that has it. */
const LICENCE_ELSEWHERE = {
  '@zxcvbn-ts/language-common': '@zxcvbn-ts/core/LICENSE.txt',
  '@nodable/entities': 'fast-xml-parser/LICENSE',
}

/** Vite copies a bundled package's licence alone. The terms of its word lists ask that its notice be kept too. */
export function addNotices(licencesFile) {
  const sections = readFileSync(licencesFile, 'utf8').split(/^(?=## \S+ - \d)/m)
  const completed = sections.map((section) => {
    const name = section.split(' ')[1]
    const files = [LICENCE_ELSEWHERE[name], `${name}/NOTICE.md`].flatMap((file) =>
      file ? join('node_modules', file) : [],
    )
    const texts = files.filter((file) => existsSync(file)).map((file) => readFileSync(file, 'utf8'))
    return [section, ...texts].map((text) => `${text.trim()}\n\n`).join('')
  })
  writeFileSync(licencesFile, completed.join(''))
}
