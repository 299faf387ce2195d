//! Diagrams of machines, trees and plots.
