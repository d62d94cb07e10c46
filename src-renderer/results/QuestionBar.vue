<script setup lang="ts">
defineProps<{ question: string }>();
</script>

<template>
  <div class="card row wrap bar">
    <h2>{{ question }}</h2>
    <slot />
  </div>
</template>

<style scoped>
.bar {
  gap: 8px 16px;
  padding-block: 10px;
}
h2 {
  margin-right: auto;
}
</style>
