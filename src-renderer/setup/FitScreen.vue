<script setup lang="ts">
import ModelCard from './ModelCard.vue';
import SetupFrame from './SetupFrame.vue';
</script>

<template>
  <SetupFrame
    title="Fit a model"
    subtitle="See how predictors relate to the low end, the middle and the high end of an outcome."
  >
    <ModelCard />
  </SetupFrame>
</template>
