import { type AsyncComponentLoader, type Component, defineAsyncComponent, h } from 'vue'
import UiState from './UiState.vue'

const message = 'The program no longer answers. Start it again, and reload this window.'

/** A page whose code is fetched when it is first shown. */
export function lazy<Page extends Component>(loader: AsyncComponentLoader<Page>): Page {
  return defineAsyncComponent({
    loader,
    loadingComponent: () => h(UiState, { kind: 'busy' }),
    errorComponent: () => h(UiState, { kind: 'failed', title: 'This page did not load', message }),
  })
}
