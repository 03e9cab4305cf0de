import type { Command } from 'commander'
import { pinSchema } from '@shared/people'
import { isProblem } from '@shared/problem'
import { globalFlags, warn } from './output'
import { secretFrom } from './secrets'

/** The PIN that an identification needs, where a person is there to type it. A program is never held up by a prompt. */
export async function askForPin(command: Command, variable: string): Promise<string | null> {
  if (!process.stdin.isTTY || !process.stdout.isTTY || globalFlags(command).json) return null
  warn('A PIN is needed to finish. If they have none, press Enter.')
  for (;;) {
    const typed = await secretFrom(variable, "person's PIN").catch((error: unknown) => {
      if (isProblem(error, 'cancelled')) return ''
      throw error
    })
    if (typed === '') return null
    if (pinSchema.safeParse(typed).success) return typed
    warn('A PIN is 4 to 12 digits; type it again.')
  }
}
