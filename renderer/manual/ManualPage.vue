<script setup lang="ts">
import { computed, ref, useTemplateRef, watchPostEffect } from 'vue'
import { useNavigation } from '../services/navigation.ts'
import UiPage from '../ui/UiPage.vue'
import UiSearch from '../ui/UiSearch.vue'
import { CHAPTERS, search } from './chapters.ts'
import { renderChapter } from './markdown.ts'

const navigation = useNavigation()
const query = ref('')
const found = computed(() => search(query.value))
const chapter = computed(
  () => CHAPTERS.find(({ name }) => name === navigation.params.chapter) ?? CHAPTERS[0],
)
const article = computed(() => renderChapter(chapter.value))

const reader = useTemplateRef('reader')
watchPostEffect(() => {
  const { at } = navigation.params
  const heading = at && reader.value?.querySelector(`[data-anchor="${CSS.escape(at)}"]`)
  if (heading) heading.scrollIntoView()
  else reader.value?.scrollTo(0, 0)
})
</script>

<template>
  <UiPage title="Manual" flush>
    <div class="manual">
      <section class="contents" aria-label="Chapters">
        <UiSearch v-model="query" class="search" label="Search the manual" />
        <ul class="ui-list">
          <li v-for="{ name, title } in found" :key="name">
            <button
              class="ui-list-item"
              :aria-current="name === chapter.name"
              @click="navigation.go('manual', { chapter: name })"
            >
              {{ title }}
            </button>
          </li>
        </ul>
        <p v-if="!found.length" class="none ui-muted">No chapter has all of these words.</p>
      </section>
      <div ref="reader" class="reader" tabindex="0" role="region" :aria-label="chapter.title">
        <component :is="article" :key="chapter.name" />
      </div>
    </div>
  </UiPage>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template: minmax(0, 1fr) / 220px minmax(0, 1fr);
  height: 100%;
  background: var(--surface);
}
.contents {
  overflow: auto;
  border-right: 1px solid var(--border);
}
.contents .search {
  width: auto;
  margin: 12px 12px 2px;
}
.none {
  padding: 0 18px;
}
.reader {
  padding: 8px 32px 48px;
  overflow: auto;
  outline: 0;
  font-size: 14px;
  line-height: 1.6;
  scroll-padding-top: 12px;
}
.reader :deep(article) {
  max-width: 820px;
  margin: auto;
}
.reader :deep(h1) {
  margin: 20px 0 12px;
  font-size: 24px;
}
.reader :deep(h2) {
  margin: 32px 0 8px;
  font-size: 18px;
}
.reader :deep(h3) {
  margin: 22px 0 6px;
  font-size: 15px;
}
.reader :deep(:is(p, ul, ol, pre, table)) {
  margin: 0 0 12px;
}
.reader :deep(code) {
  padding: 1px 4px;
  border-radius: 4px;
  background: var(--surface-sunken);
}
.reader :deep(:is(h2, h3) code) {
  font-size: 0.9em;
  font-weight: inherit;
}
.reader :deep(pre) {
  padding: 10px 8px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
  line-height: 1.4;
  overflow: auto;
}
.reader :deep(pre code) {
  display: block;
}
.reader :deep(table) {
  width: 100%;
  border-collapse: collapse;
  font-size: 13px;
  line-height: 1.45;
}
.reader :deep(:is(th, td)) {
  padding: 6px 10px;
  border-bottom: 1px solid var(--border);
  text-align: left;
  vertical-align: top;
}
.reader :deep(img) {
  max-width: 100%;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  /* The figures are drawn for paper. */
  background: white;
}
</style>
