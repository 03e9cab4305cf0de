import type { signalCommands } from '@shared/contract/signal'
import { Problem } from '@shared/problem'
import type { Device } from '../../devices'
import type { Handlers } from '../handlers'
import type { Workspace } from '../session/workspace'
import { scopeOf } from './device-connection'

export const signalHandlers: Handlers<typeof signalCommands> = {
  'device.ports': async () => (await import('../../devices')).listPorts(),

  async 'device.streams'(_, { workspace }) {
    // The demo station opens to anyone, so it asks nobody.
    if (workspace.demo) return { streams: [], warning: null }
    return (await import('../../devices')).listStreams(scopeOf(await workspace.settings()))
  },

  'device.state': (_, { workspace }) => workspace.connection.state,

  async 'device.connect'({ choice }, { workspace }) {
    if (workspace.demo && choice.kind !== 'simulator') {
      throw new Problem('forbidden', 'The demo station takes only simulated signal; leave the demo to record people.')
    }
    await workspace.connection.connect(choice, await workspace.settings())
  },

  'device.disconnect': (_, { workspace }) => workspace.connection.disconnect(),

  'device.impedance': (_, { workspace }) => idleDevice(workspace).measureImpedance?.() ?? lacks('measure impedance'),

  'device.selfTest': (_, { workspace }) => idleDevice(workspace).selfTest?.() ?? lacks('run a self-test'),
}

/** Both checks interrupt the signal, so neither may run while it is being recorded. */
function idleDevice({ captures, connection }: Workspace): Device {
  if (captures.busy) throw new Problem('busy', 'A recording is under way; wait for it to end, or cancel it.')
  return connection.stream.device
}

function lacks(ability: string): never {
  throw new Problem('device', `This device cannot ${ability}; judge the contact by the head map instead.`)
}
