#include "ui/document/text_file.h"

#include "core/text/input_error.h"

#include <QFile>
#include <QFileInfo>
#include <QStringDecoder>

namespace phaselab {
namespace {

/// Qt decodes this code page only when built with ICU. It is Latin-1 but for these 32 characters.
QString fromWindows1252(const QByteArray& bytes)
{
    constexpr QStringView replacements = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    QString text = QString::fromLatin1(bytes);
    for (QChar& character : text) {
        if (character.unicode() >= 0x80 && character.unicode() < 0xA0)
            character = replacements[character.unicode() - 0x80];
    }
    return text;
}

QStringConverter::Encoding encodingOf(const QByteArray& bytes)
{
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return *marked;
    // Without a byte-order mark, UTF-16 shows in the zero byte beside each Latin letter.
    const qsizetype zero = bytes.indexOf('\0');
    if (zero < 0 || bytes.count('\0') < bytes.size() / 4)
        return QStringConverter::Utf8;
    return zero % 2 == 1 ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

QString decoded(const QByteArray& bytes)
{
    const QStringConverter::Encoding encoding = encodingOf(bytes);
    QStringDecoder decoder(encoding, QStringConverter::Flag::Stateless);
    QString text = decoder(bytes);
    return decoder.hasError() && encoding == QStringConverter::Utf8 ? fromWindows1252(bytes) : text;
}

} // namespace

std::string readTextFile(const QString& path)
{
    if (QFileInfo(path).isDir())
        throw InputError("This is a folder, not a file.");
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw InputError("The file cannot be read: " + file.errorString().toStdString() + ".");
    const QByteArray bytes = file.read(largestTextFile + 1);
    if (bytes.size() > largestTextFile)
        throw InputError("The file is larger than the limit of 1 MiB.");
    return decoded(bytes).toStdString();
}

} // namespace phaselab
