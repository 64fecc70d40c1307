"""What differs between two maps, less what is only a shift, doubt or speckle."""
