import '@fontsource-variable/inter/wght.css'
import '@fontsource-variable/noto-sans-arabic/wght.css'
import '@fontsource-variable/noto-sans-sc/wght.css'
import './design/tokens.css'
import './design/base.css'
import './design/controls.css'
import './design/narrow.css'
import './languages/scripts.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { useBridge } from './bridge/client'
import { connectSocket } from './bridge/socket'
import { followTheme } from './design/theme'
import { disconnection } from './frame/connection'
import StationWindow from './frame/StationWindow.vue'
import StageWindow from './stage/StageWindow.vue'

useBridge(window.thoughtprint ?? connectSocket((reason) => (disconnection.value = reason)))
followTheme()
createApp(location.hash === '#/stage' ? StageWindow : StationWindow)
  .use(createPinia())
  .mount('#app')
