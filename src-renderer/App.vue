<template>
  <h1>Tauscope</h1>
</template>
