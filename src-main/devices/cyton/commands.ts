import { Problem } from '@shared/problem'
import { listenUntil, type Link } from '../serial/link'
import { unplugged } from '../serial/port-problems'
import { findBanner, type Banner } from './banner'
import { COMMANDS } from './protocol'

/** The firmware's own delays in a reset come to about a second. */
const RESET_MS = 4000
const REPLY_MS = 1500
/** Two of the radio's polls: a board that is still streaming would have been heard. */
const QUIET_MS = 100
const LONGEST_DRAIN_MS = 1000
/** More than any reply; a port that pours out something else must not fill the memory. */
const KEPT_CHARACTERS = 4096

const RADIO_DOWN = /Failure: (Communications timeout|System is Down)/
/** Firmware before version 3 begins neither with Success nor with Failure. */
const REPLY = /(Success|updating channel|Time stamp|Lead off set|(Failure|Lead off failure|Err:))[^$]*\$\$\$/

/** The commands that a Cyton takes while it is not streaming, and what its answers mean. */
export class CytonCommands {
  private firmware = 1

  constructor(private readonly link: Link) {}

  send(command: string): void {
    this.link.write(Buffer.from(command, 'latin1'))
  }

  /** Opening the port does not reset the board: it may be streaming, or in any mode that another program chose. */
  async reset(): Promise<Banner> {
    await this.stopStreaming()
    const banner = findBanner(await this.ask(COMMANDS.reset, RESET_MS, (text) => findBanner(text) !== null))
    if (!banner) throw await this.whyNoBanner()
    if (!banner.convertersAnswer) {
      throw this.problem(
        'has a converter that does not answer; fit a fresh battery and reseat the Daisy, if it has one',
      )
    }
    this.firmware = banner.firmware
    // Older firmware lacks these two, and would take the 0 for an order to short its inputs.
    if (banner.firmware >= 3) await this.order(COMMANDS.defaultMode)
    if (banner.firmware >= 2) await this.order(COMMANDS.timeStampsOff)
    await this.order(COMMANDS.defaultChannels)
    return banner
  }

  async stopStreaming(): Promise<void> {
    const deadline = performance.now() + LONGEST_DRAIN_MS
    this.send(COMMANDS.stop)
    let heard = true
    while (heard && performance.now() < deadline) heard = await listenUntil(this.link, QUIET_MS, () => true)
  }

  /** Sends a setting and makes sure that it was taken, where the firmware confirms it. */
  async order(command: string): Promise<void> {
    const reply = REPLY.exec(await this.ask(command, REPLY_MS, (text) => REPLY.test(text)))
    const firstToConfirm = command === COMMANDS.testSignal ? 3 : 2
    if (reply ? !reply[2] : this.firmware < firstToConfirm) return
    throw this.problem('did not accept a setting; move it nearer the dongle, switch it off and on, and connect again')
  }

  private async ask(command: string, timeoutMs: number, isWhole: (text: string) => boolean): Promise<string> {
    let text = ''
    const answered = listenUntil(this.link, timeoutMs, (bytes) => {
      text = text.slice(-KEPT_CHARACTERS) + bytes.toString('latin1')
      return isWhole(text) || RADIO_DOWN.test(text)
    })
    this.send(command)
    await answered
    if (this.link.lost) throw unplugged(this.link.path)
    if (!RADIO_DOWN.test(text)) return text
    throw new Problem(
      'device',
      `The dongle on ${this.link.path} gets no answer from the Cyton; switch the board on (to PC), check its battery, ` +
        'and keep it near the dongle and away from wireless mice.',
    )
  }

  private async whyNoBanner(): Promise<Problem> {
    const status = await this.ask(COMMANDS.radioStatus, REPLY_MS, (text) => REPLY.test(text))
    if (status.includes('System is Up')) {
      return this.problem(
        'is in radio contact but does not answer a reset; switch it off and on, or change its battery',
      )
    }
    const advice = "choose another port or kind of board, or set the dongle's switch to GPIO 6"
    return new Problem('device', `The device on ${this.link.path} does not answer like a Cyton; ${advice}.`)
  }

  private problem(what: string): Problem {
    return new Problem('device', `The Cyton on ${this.link.path} ${what}.`)
  }
}
