"""What a report shows, worked out so that templates only arrange it."""
