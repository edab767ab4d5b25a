<template>
  <div class="split">
    <div class="side"><slot name="side" /></div>
    <div class="main"><slot /></div>
  </div>
</template>

<style scoped>
.split {
  display: grid;
  grid-template: minmax(0, 1fr) / 328px minmax(0, 1fr);
  height: 100%;
}
.side {
  position: relative;
  overflow: auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.main {
  display: flex;
  flex-direction: column;
}
</style>
