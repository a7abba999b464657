#pragma once

#include "ui/plot/picture.h"
#include "ui/plot/style.h"

namespace phaselab {

/// The legend above a portrait, where it cannot cover an orbit, and for a figure the caption above that.
class Heading {
public:
    /// Flows into as many rows as the width needs.
    Heading(const Picture& picture, bool withCaption, double width, double unit);

    double height() const { return m_cursor.y() + m_rowHeight; }
    void draw(QPainter& painter, QPointF topLeft) const;

private:
    struct Entry {
        QString text;
        QColor colour;
        bool bold = false;
        std::optional<SchemeStyle> sample = std::nullopt;
        QPointF position = {};
    };

    void addCaption(const Scene& scene);
    void addMethod(const Frame& frame, std::size_t index);
    void add(Entry entry, double gap, const QString& widestText = {});
    void breakRow();

    double m_width;
    double m_unit;
    double m_rowHeight;
    QPointF m_cursor;
    std::vector<Entry> m_entries;
};

} // namespace phaselab
