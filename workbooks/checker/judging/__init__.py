"""From a case to a verdict, by calling the worksheet functions on the sheet's own inputs."""
