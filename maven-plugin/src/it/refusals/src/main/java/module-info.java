module refusals {}
