import { Command, CommanderError } from 'commander'
import { type ProblemReport, reportOf } from '@shared/problem'
import { description, version } from '../../../package.json'
import { EXIT, printable } from './output'

type Define = (program: Command) => void

/** Only the command that is run gets loaded, which keeps each of them quick to start. */
const COMMANDS: Record<string, () => Promise<{ define: Define }>> = {
  inspect: () => import('./commands/inspect'),
  enroll: () => import('./commands/enroll'),
  verify: () => import('./commands/verify'),
  identify: () => import('./commands/identify'),
  people: () => import('./commands/people'),
  visits: () => import('./commands/visits'),
  rename: () => import('./commands/rename'),
  merge: () => import('./commands/merge'),
  'keep-apart': () => import('./commands/keep-apart'),
  check: () => import('./commands/check'),
  erase: () => import('./commands/erase'),
  pin: () => import('./commands/pin'),
  unlock: () => import('./commands/unlock'),
  reissue: () => import('./commands/reissue'),
  export: () => import('./commands/export'),
  report: () => import('./commands/report'),
  evaluate: () => import('./commands/evaluate'),
  features: () => import('./commands/features'),
  reproduce: () => import('./commands/reproduce'),
  settings: () => import('./commands/settings'),
  accounts: () => import('./commands/accounts'),
  audit: () => import('./commands/audit'),
  backup: () => import('./commands/backup'),
  restore: () => import('./commands/restore'),
  devices: () => import('./commands/devices'),
  record: () => import('./commands/record'),
  emulate: () => import('./commands/emulate'),
  serve: () => import('./commands/serve'),
  demo: () => import('./commands/demo'),
}

const FOOTER = `
The passphrase is prompted for, or read from THOUGHTPRINT_PASSPHRASE.
Exit status: 0 success or accept, 1 reject or nobody, 2 error, 3 retake or locked.`

export async function runProgram(words: string[]): Promise<void> {
  const program = new Command('thoughtprint')
    .description(description)
    .version(version)
    .option('--json', 'print one JSON value on standard output')
    .option('--store <location>', 'a folder, made by the first enrollment, or a postgres:// URL')
    .option('--account <name>', 'the account to sign in to (default: the one that the passphrase opens)')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {} })
    .addHelpText('after', FOOTER)
    .exitOverride()
  try {
    const named = words.includes('help') ? [] : words.filter((word) => Object.hasOwn(COMMANDS, word))
    for (const name of new Set(named.length > 0 ? named : Object.keys(COMMANDS)))
      (await COMMANDS[name]()).define(program)
    await program.parseAsync(words.length > 0 ? words : ['--help'], { from: 'user' })
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return
    const problem = error instanceof CommanderError ? usageProblem(error) : reportOf(error)
    process.stderr.write(`${printable(problem.message)}\n`)
    if (words.includes('--json')) process.stdout.write(`${JSON.stringify({ error: problem })}\n`)
    process.exitCode = EXIT.error
  }
}

function usageProblem({ code, message }: CommanderError): ProblemReport {
  const said = code === 'commander.help' ? 'no command was given' : message.replace(/^error: /, '')
  const cause = said.replace(/\s*\n\s*/g, ' ').replace(/\.$/, '')
  return { code: 'bad-input', message: `${cause[0].toUpperCase()}${cause.slice(1)}; add --help to see the usage.` }
}
