import { InvalidArgumentError, Option } from 'commander'
import { METHOD_IDS } from '@shared/methods'
import { TASK_IDS } from '@shared/tasks'
import { type Unit, unitOf } from '@shared/units'

/** A parser for a flag's number, which `isAllowed` checks and `allowed` describes. */
export function numberWhere(isAllowed: (value: number) => boolean, allowed: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text)
    if (Number.isFinite(value) && isAllowed(value)) return value
    throw new InvalidArgumentError(`It must be ${allowed}`)
  }
}

export const positiveNumber = numberWhere((value) => value > 0, 'a number above 0')

export function commaList(text: string): string[] {
  const items = text.split(',').map((item) => item.trim())
  if (items.includes('')) throw new InvalidArgumentError('It must be names with commas between them')
  return items
}

export function parseUnit(text: string): Unit {
  const unit = unitOf(text)
  if (!unit) throw new InvalidArgumentError('It must be V, mV, uV or nV')
  return unit
}

export const methodOption = (): Option => new Option('--method <method>', 'the matching method').choices(METHOD_IDS)

export const taskOption = (): Option =>
  new Option('--task <task>', 'what the subject was doing (default: from a BIDS file name)').choices(TASK_IDS)
