import { createInterface } from 'node:readline'
import { Writable } from 'node:stream'
import { weakPassphraseWarning } from '@shared/passphrase'
import { Problem } from '@shared/problem'
import { warn } from './output'

/** A secret from an environment variable, or typed unseen at the terminal: twice where it is `new`. */
export async function secretFrom(variable: string, what: string, age: 'known' | 'new' = 'known'): Promise<string> {
  const given = process.env[variable]
  if (given) return given
  if (!process.stdin.isTTY) {
    throw new Problem('bad-input', `There is no terminal to ask for the ${what}; set ${variable}.`)
  }
  const typed = await ask(age === 'new' ? `Choose a ${what}: ` : `Enter the ${what}: `)
  if (age === 'new' && typed !== (await ask('Enter it again: '))) {
    throw new Problem('bad-input', `The two entries of the ${what} differ; run the command again.`)
  }
  return typed
}

/** Takes a weak passphrase too, with a warning. */
export async function newPassphraseFrom(variable: string, what: string, accountName?: string): Promise<string> {
  const passphrase = await secretFrom(variable, what, 'new')
  const warning = await weakPassphraseWarning(passphrase, accountName)
  if (warning) warn(`${warning} To change it, run \`thoughtprint accounts passphrase\`.`)
  return passphrase
}

function ask(prompt: string): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() })
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal: true })
  process.stderr.write(prompt)
  return new Promise<string>((resolve, reject) => {
    lines.once('line', resolve)
    lines.once('close', () => reject(new Problem('cancelled', 'Nothing was entered; run the command again.')))
  }).finally(() => {
    lines.close()
    process.stderr.write('\n')
  })
}
