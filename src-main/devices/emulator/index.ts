import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { EmulatedBoard, type EmulatorOptions } from './emulated-board'
import { openPseudoTerminal, type PseudoTerminal } from './pseudo-terminal'

export type { EmulatorOptions, Fault } from './emulated-board'
export type { Signal } from './sample-source'

/** An emulated board on a real serial port. */
export class Emulator extends EmulatedBoard {
  private terminal: PseudoTerminal | null = null
  private folder = ''

  static async start(options: EmulatorOptions = {}): Promise<Emulator> {
    const emulator = new Emulator(options)
    emulator.folder = await mkdtemp(join(tmpdir(), 'thoughtprint-'))
    try {
      await emulator.replug()
      return emulator
    } catch (error) {
      await emulator.stop()
      throw error
    }
  }

  /** The path to connect to. It is the same after a replug. */
  get port(): string {
    return join(this.folder, 'emulator')
  }

  async unplug(): Promise<void> {
    this.connect(null)
    await this.terminal?.close()
    this.terminal = null
  }

  async replug(): Promise<void> {
    await this.unplug()
    this.terminal = await openPseudoTerminal(this.port, (bytes) => this.receive(bytes))
    this.connect(this.terminal)
  }

  async stop(): Promise<void> {
    await this.unplug()
    await rm(this.folder, { recursive: true, force: true })
  }
}
