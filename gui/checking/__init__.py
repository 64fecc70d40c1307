"""The page for checking a map at random points, and the view of each."""
