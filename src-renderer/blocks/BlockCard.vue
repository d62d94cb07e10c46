<script setup lang="ts">
defineProps<{ title: string; caption?: string }>();
</script>

<template>
  <div class="card stack block" role="group" :aria-label="title">
    <div>
      <div class="row wrap">
        <h2 class="title">{{ title }}</h2>
        <slot name="tools" />
      </div>
      <p v-if="caption" class="hint caption">{{ caption }}</p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.block {
  padding-top: 12px;
  overflow-wrap: anywhere;
}
.block :deep(table) {
  overflow-wrap: normal;
}
.title {
  flex: 1 1 160px;
}
.caption {
  max-width: 860px;
  margin-top: 2px;
}
</style>
